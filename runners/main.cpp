#include "runners/cli.hpp"

int main(int argc, char** argv) { return takt::run(argc, argv, takt::standard_catalog()); }

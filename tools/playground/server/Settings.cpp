//===- Settings.cpp - The server's command line ---------------------------===//

#include "Settings.h"

#include "llvm/Support/CommandLine.h"
#include "llvm/Support/raw_ostream.h"

#include <thread>

using namespace l1c::playground;
namespace cl = llvm::cl;

constexpr int WrongCall = 2;

static cl::OptionCategory Own("Options");

static cl::opt<std::string>
    Address("address", cl::cat(Own), cl::value_desc("IP"),
            cl::init("127.0.0.1"),
            cl::desc("Listen on this address (default: 127.0.0.1)"));
static cl::opt<unsigned>
    Port("port", cl::cat(Own), cl::value_desc("N"), cl::init(8411),
         cl::desc("Listen on this port, or with 0 on any (default: 8411)"));
static cl::list<std::string>
    Hosts("host", cl::cat(Own), cl::value_desc("NAME"),
          cl::desc("Also answer to this name; may be repeated"));
static cl::opt<unsigned>
    Jobs("jobs", cl::cat(Own), cl::value_desc("N"),
         cl::init(2 * std::max(std::thread::hardware_concurrency(), 1U)),
         cl::desc("Run so many programs at once (default: two a core)"));
static cl::opt<unsigned> Queue("queue", cl::cat(Own), cl::value_desc("N"),
                               cl::init(64),
                               cl::desc("Let so many more wait (default: 64)"));
static cl::opt<unsigned>
    Seconds("seconds", cl::cat(Own), cl::value_desc("N"), cl::init(5),
            cl::desc("The time that a program has (default: 5)"));
static cl::opt<unsigned>
    Megabytes("megabytes", cl::cat(Own), cl::value_desc("N"), cl::init(768),
              cl::desc("The address space that it has (default: 768)"));
static cl::opt<std::string>
    Examples("examples", cl::cat(Own), cl::value_desc("FOLDER"),
             cl::init(L1C_EXAMPLE_FOLDER),
             cl::desc("Offer the programs in this folder"));

static unsigned between(const cl::opt<unsigned> &Option, unsigned Least,
                        unsigned Most) {
  if (Option >= Least && Option <= Most)
    return Option;
  llvm::errs() << "l1c-playground: error: '--" << Option.ArgStr
               << "' takes a number from " << Least << " to " << Most << '\n';
  std::exit(WrongCall);
}

Settings l1c::playground::readSettings(int Argc, const char *const *Argv) {
  cl::HideUnrelatedOptions(Own);
  if (!cl::ParseCommandLineOptions(Argc, Argv, "Serves l1c to web browsers.\n",
                                   &llvm::errs()))
    std::exit(WrongCall);
  return {.Address = Address,
          .Port = between(Port, 0, 65'535),
          .Hosts = Hosts,
          .Jobs = between(Jobs, 1, 1'000),
          .Queue = between(Queue, 0, 1'000),
          .Seconds = between(Seconds, 1, 3'600),
          .Megabytes = between(Megabytes, 384, 1'000'000),
          .Compiler = L1C_COMPILER,
          .PageFolder = L1C_PAGE_FOLDER,
          .ExampleFolder = Examples};
}

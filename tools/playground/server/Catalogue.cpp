//===- Catalogue.cpp - The languages and the examples ---------------------===//

#include "Catalogue.h"
#include "Child.h"

#include "llvm/Support/FileSystem.h"
#include "llvm/Support/JSON.h"
#include "llvm/Support/MemoryBuffer.h"
#include "llvm/Support/Path.h"

using namespace l1c;
using namespace l1c::playground;
using llvm::Expected;
using llvm::StringRef;
namespace fs = llvm::sys::fs;
namespace json = llvm::json;

Expected<std::map<std::string, std::string>>
playground::readFolder(const std::string &Folder) {
  std::map<std::string, std::string> Files;
  std::error_code Error;
  for (fs::directory_iterator Entry(Folder, Error), End; !Error && Entry != End;
       Entry.increment(Error)) {
    StringRef Name = llvm::sys::path::filename(Entry->path());
    if (Name.starts_with(".") || !fs::is_regular_file(Entry->path()))
      continue;
    if (auto Contents = llvm::MemoryBuffer::getFile(Entry->path()))
      Files[Name.str()] = (*Contents)->getBuffer();
  }
  if (Error)
    return llvm::createFileError(Folder, Error);
  return Files;
}

/// All the languages, or that of the one file in \p Files.
static Expected<json::Value> askForLanguages(const Settings &Given,
                                             std::vector<std::string> Files) {
  Command Question = {std::move(Files)};
  Question.Words.insert(Question.Words.begin(),
                        {Given.Compiler, "--print-languages"});
  std::string Errors;
  if (std::optional<std::string> Answer = outputOf(Question, Errors))
    return json::parse(*Answer);
  return llvm::createStringError("cannot run " + Given.Compiler + "\n" +
                                 Errors);
}

static StringRef nameOf(const json::Value &Language) {
  return *Language.getAsObject()->getString("name");
}

static Expected<json::Array> readExamples(const Settings &Given) {
  llvm::SmallString<128> Folder(Given.ExampleFolder);
  if (std::error_code Error = fs::make_absolute(Folder))
    return llvm::createFileError(Folder, Error);
  auto Files = readFolder(Folder.str().str());
  if (!Files)
    return Files.takeError();

  json::Array Examples;
  for (const auto &[Name, Text] : *Files) {
    Expected<json::Value> Found =
        askForLanguages(Given, {(Folder + "/" + Name).str()});
    if (!Found) {
      // It is no program, but some other file.
      llvm::consumeError(Found.takeError());
    } else if (!json::isUTF8(Name) || !json::isUTF8(Text)) {
      llvm::errs() << "l1c-playground: warning: the example '" << Name
                   << "' is left out; save it as UTF-8\n";
    } else {
      Examples.push_back(
          json::Object{{"name", Name},
                       {"language", nameOf(Found->getAsArray()->front()).str()},
                       {"text", Text}});
    }
  }
  return Examples;
}

Expected<Catalogue> playground::readCatalogue(const Settings &Given) {
  Expected<json::Value> Languages = askForLanguages(Given, {});
  if (!Languages)
    return Languages.takeError();
  Expected<json::Array> Examples = readExamples(Given);
  if (!Examples)
    return Examples.takeError();

  Catalogue Known;
  for (const json::Value &Language : *Languages->getAsArray()) {
    const json::Array &Extensions =
        *Language.getAsObject()->getArray("extensions");
    Known.Extensions[nameOf(Language)] = *Extensions.front().getAsString();
  }
  json::Value Both = json::Object{{"languages", std::move(*Languages)},
                                  {"examples", std::move(*Examples)}};
  llvm::raw_string_ostream(Known.Json) << Both;
  return Known;
}

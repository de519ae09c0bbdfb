// Starts `l1c --lsp` for l1c's files. The server does all the rest, colours
// included, so there is no grammar here.

const vscode = require("vscode");
const { LanguageClient } = require("vscode-languageclient/node");

let client;

exports.activate = () => {
  const settings = vscode.workspace.getConfiguration("l1c");
  const server = {
    command: settings.get("path"),
    args: ["--lsp", ...settings.get("flags")],
  };
  client = new LanguageClient("l1c", "l1c", server, {
    documentSelector: [{ language: "l1c" }],
  });
  return client.start();
};

exports.deactivate = () => client?.stop();

// Puts the page together, and keeps its address a link to all that it shows.

import { byId } from "./dom";
import { Form } from "./form";
import { fromLink, toLink } from "./program";
import { fetchCatalogue } from "./server";
import { GraphView } from "./views/graph";
import { OutputView } from "./views/output";
import { ProfileView } from "./views/profile";
import { ProofView } from "./views/proof";
import { StagesView } from "./views/stages";
import { StepsView } from "./views/steps";
import { Workbench } from "./workbench";

const form = new Form(await fetchCatalogue());
const graph = new GraphView(form.editor);
const workbench: Workbench = new Workbench(form, [
  new OutputView(),
  new StagesView(form.editor),
  graph,
  new StepsView(),
  new ProofView(() => void workbench.run()),
  new ProfileView(),
]);

function updateAddress(): void {
  const step = workbench.current === graph ? String(graph.step + 1) : "";
  history.replaceState(null, "", toLink(form.program, { view: workbench.current.name, step }));
}

function openAddress(): void {
  const fields = new URLSearchParams(location.hash.slice(1));
  if (fields.has("language")) {
    form.program = fromLink(fields);
  } else {
    form.openExample();
  }
  const step = Number(fields.get("step"));
  graph.step = Number.isInteger(step) && step > 0 ? step - 1 : 0;
  workbench.open(fields.get("view") ?? "");
}

/** Only a secure page may write to the clipboard, so the link is shown too. */
async function share(): Promise<void> {
  updateAddress();
  const link = byId("link", HTMLInputElement);
  const note = byId("link-note", HTMLElement);
  link.value = location.href;
  byId("sharing", HTMLDialogElement).showModal();
  link.select();
  try {
    await navigator.clipboard.writeText(link.value);
    note.textContent = "It has been copied.";
  } catch {
    note.textContent = "Copy it with Ctrl+C.";
  }
}

form.onChange = () => {
  workbench.fitToLanguage();
};
form.onSettled = () => {
  workbench.followEdits();
  updateAddress();
};
form.onExample = () => {
  graph.step = 0;
  void workbench.run();
};
workbench.onSwitch = updateAddress;
window.addEventListener("hashchange", openAddress);
byId("share", HTMLButtonElement).addEventListener("click", () => void share());
byId("close", HTMLButtonElement).addEventListener("click", () => {
  byId("sharing", HTMLDialogElement).close();
});
openAddress();

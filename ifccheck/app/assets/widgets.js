// Buttons, dialogs and passing messages.
import { byId, element } from "../../reports/html/assets/dom.js";

const TOAST_TIME = 7000; // ms

let toastTimer;

/** A message over the page. One of failure stays until it is closed. */
export function toast(text, { failed = false, actions = [] } = {}) {
  const close = () => byId("toast")?.remove();
  close();
  clearTimeout(toastTimer);
  const attributes = { id: "toast", class: failed ? "failed" : null, role: "alert" };
  const node = element("div", attributes, element("p", {}, text), actions, closer(close));
  (document.querySelector("dialog[open]") ?? document.body).append(node);
  if (!failed) toastTimer = setTimeout(close, TOAST_TIME);
}

/** Runs `action`, and shows why if it fails. */
export async function attempt(action) {
  if (byId("toast")?.classList.contains("failed")) byId("toast").remove();
  try {
    await action();
  } catch (error) {
    toast(error.message, { failed: !error.cancelled });
  }
}

/** It takes no click until its action is over. In a list, a double click would reach the next one. */
export function button(label, action, attributes = {}) {
  const click = async ({ detail }) => {
    if (node.ariaBusy || (detail > 1 && node.closest(".answer, .entries"))) return;
    node.ariaBusy = "true";
    await attempt(action);
    node.ariaBusy = null;
  };
  const node = element("button", { type: "button", ...attributes, click }, label);
  return node;
}

export const closer = (action, label = _("Close")) =>
  button("×", action, { class: "closer", title: label, "aria-label": label });

export const remark = (...text) => element("p", { class: "remark" }, ...text);

export const place = (path) => element("code", { class: "place" }, path);

export const closeDialog = () => document.querySelector("dialog")?.remove();

export function showDialog(id, title, content, onClose = () => {}) {
  closeDialog();
  const dialog = element("dialog", { id, "aria-labelledby": "dialog-title" });
  const heading = element("h2", { id: "dialog-title" }, title);
  dialog.append(
    element(
      "div",
      { class: "top" },
      heading,
      closer(() => dialog.close()),
    ),
    ...content,
  );
  dialog.addEventListener("close", () => {
    dialog.remove();
    onClose();
  });
  document.body.append(dialog);
  dialog.showModal();
}

/** Opens the system's file chooser. */
export function fileButton(id, label, accept, take, attributes = {}) {
  const change = () => {
    if (input.files.length) attempt(() => take(...input.files)).then(() => (input.value = ""));
  };
  const input = element("input", { id, type: "file", accept, hidden: "", change });
  return [button(label, () => input.click(), attributes), input];
}

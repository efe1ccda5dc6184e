// Between Dash's callbacks and the document: the other half of components/dialogs/bridge.py.

import { byId, offerToDash, setProps } from "../basics/dom.js";
import { complain } from "../basics/messages.js";
import { ServerAway, withData, withoutData } from "../basics/server.js";
import { register, run } from "../commands/queue.js";
import { state } from "../document/state.js";

let lent = null;

/** Give a dialog's callbacks the document as it is now. */
export function lendDocument(dialog) {
  lent = { store: `${dialog}-document`, doc: state.doc };
  setProps(lent.store, { data: withoutData(lent.doc) });
}

/** Until what the user has typed has had its effect on the dialog. */
export async function callbacksAnswered() {
  for (
    let calm = 0;
    calm < 3;
    calm = document.querySelector("._dash-loading-callback") ? 0 : calm + 1
  ) {
    await new Promise((resolve) => setTimeout(resolve, 15));
  }
}

offerToDash({
  runAction: (asked) => void run(asked.action, ...asked.arguments),
  readFields() {
    const fields = window.dash_clientside.callback_context.states_list;
    return Object.fromEntries(fields.map(({ id }) => [id, byId(id).value]));
  },
});
register(
  { sendData: () => setProps(lent.store, { data: withData(lent.doc) }) },
  { outOfTurn: true },
);

// Dash reports a callback that does not reach the server to the console alone.
const { fetch } = window;
window.fetch = (address, ...options) =>
  fetch(address, ...options).catch((error) => {
    if (String(address).includes("_dash-update-component")) complain(new ServerAway().message);
    throw error;
  });

// Requests to components/server/routes.py.

import { settings } from "./settings.js";

const PATIENCE = 180_000;

/** A failure with a message for the user. `reply` is the server's answer, if there was one. */
export class Refusal extends Error {
  constructor(message, reply = null) {
    super(message);
    this.reply = reply;
  }
}

export class ServerAway extends Refusal {
  constructor() {
    super("The server is not answering, so this could not be done. Your work is unchanged.");
  }
}

async function post(route, request, files) {
  let body = JSON.stringify(request);
  if (files.length) {
    const form = new FormData();
    form.append("request", body);
    for (const file of files) form.append("files", file, file.name ?? "-");
    body = form;
  }
  try {
    const signal = AbortSignal.timeout(PATIENCE);
    const response = await fetch(settings.api + route, { method: "POST", body, signal });
    const type = response.headers.get("Content-Type") ?? "";
    if (type.includes("json")) return await response.json();
    if (response.ok && type.includes("octet-stream")) return await response.blob();
    if (response.status === 413) return { error: "This is larger than the server accepts." };
  } catch {
    // Unreachable, or cut off halfway: the same to the user as a proxy's error page.
  }
  throw new ServerAway();
}

export const withoutData = (doc) => ({ key: doc.data.key, work: doc.work });
export const withData = (doc) => ({ ...withoutData(doc), text: doc.data.text });

/** `build` makes the request, given the function that turns a document into its part of it. */
export async function call(route, build, files = []) {
  let reply = await post(route, build(withoutData), files);
  if (reply.unknownData) reply = await post(route, build(withData), files);
  if (reply.error) throw new Refusal(reply.error, reply);
  return reply;
}

export const callAbout = (doc, route, more = {}) =>
  call(route, (about) => ({ ...about(doc), ...more }));

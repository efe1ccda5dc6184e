// The names that Python declares. Using any other is an error, not a silent mismatch.

import { settings } from "./settings.js";

function declared(kind) {
  const refusing = new Proxy(
    {},
    {
      get(_, name) {
        throw new Error(`Python declares no ${kind} called ${String(name)}`);
      },
    },
  );
  const names = settings.names[kind].map((name) => [name, { value: name, enumerable: true }]);
  return Object.create(refusing, Object.fromEntries(names));
}

export const Action = declared("Action");
export const Command = declared("Command");
export const Look = declared("Look");
export const Mark = declared("Mark");
export const Part = declared("Part");
export const Role = declared("Role");
export const Route = declared("Route");
export const Verdict = declared("Verdict");

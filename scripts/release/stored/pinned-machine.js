// Loaded before a program through NODE_OPTIONS. It sets the program's clock, so that retention, sessions and months of
// usage stand as they did when the data was made, and hides the name of the computer that made it.
import { syncBuiltinESMExports } from 'node:module';
import os from 'node:os';

const offsetMs = Number(process.env.PINNED_CLOCK_OFFSET_MS);
const realNow = Date.now;
Date.now = () => realNow() + offsetMs;
globalThis.Date = new Proxy(Date, {
  construct: (RealDate, args, newTarget) =>
    Reflect.construct(RealDate, args.length > 0 ? args : [Date.now()], newTarget),
});

os.hostname = () => 'workstation';
syncBuiltinESMExports();

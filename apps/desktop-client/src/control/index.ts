// Safe to import in a browser.
export { ControlClient, type Send } from './control-client.js';
export * from './events.js';
export * from './schemas.js';

export * from './common.js';
export { SaywireClient } from './node-client.js';

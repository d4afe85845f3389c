export { connectControl } from './control/connect.js';
export { ControlClient, type ControlEvent, type Status } from './control/index.js';

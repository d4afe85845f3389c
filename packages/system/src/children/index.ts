export { ChildLostError } from './child-process.js';
export type { ChildContract, ChildMessage, ParentMessage } from './messages.js';
export { retryIfChildLost } from './retry-if-child-lost.js';
export { serveParent, type ChildService } from './serve-parent.js';
export { SupervisedChild, type ChildState, type SupervisedChildOptions } from './supervised-child.js';

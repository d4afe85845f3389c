// Safe to import in a browser.
export {
  deliverySchema,
  liveTextSchema,
  previewSchema,
  errorReportSchema,
  RECOVERY_ACTIONS,
  type Delivery,
  type LiveText,
  type ErrorReport,
  type RecoveryAction,
} from '../dictation/events.js';
export {
  /** @deprecated Use errorReportSchema. */
  errorReportSchema as problemSchema,
  /** @deprecated Use ErrorReport. */
  type ErrorReport as Problem,
} from '../dictation/events.js';
export { keptTakeSchema, type KeptTake } from '../dictation/schemas.js';
export * from '../history/schemas.js';
export * from '../logs/schemas.js';
export * from '../settings/api-schemas.js';
export { ControlClient, type Send } from './control-client.js';
export * from './events.js';
export * from './schemas.js';
export { controlApi } from './routes.js';

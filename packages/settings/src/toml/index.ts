// Loaded only when there is TOML to read, so that a start without a settings file does not pay for the parser.
export { setBrokenLinesAside } from './broken-lines.js';
export { inFile, parseDocument } from './document.js';
export { editToml } from './edit.js';

export { CommandError, EXIT, exitCodeFor, messageFor } from './exit-codes.js';
export { list, nonEmpty, oneOf, wholeNumber } from './flag-values.js';
export { abortOnAny, watchInterruption, whenAborted } from './interruption.js';
export { toRows } from './live-region.js';
export { jsonLine, printable, printableLine } from './printable.js';
export { runProgram, type CommandEntry } from './program.js';
export { progress } from './progress.js';
export { printTable } from './table.js';
export { terminal } from './terminal.js';

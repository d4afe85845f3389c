export { cleanUp, type CleanUpOptions, type Passage } from './clean-up.js';
export { ReplacementTable, type Replaced, type Replacement } from './dictionary/replacements.js';
export { checkTidying, type TidyingFault } from './guards/check-tidying.js';
export { usableText } from './guards/model-output.js';
export { keepsCase } from './keeps-case.js';
export { countWords } from './words.js';
export { reviewTidying } from './guards/check-tidying.js';
export { applyDictionaryToLine } from './dictionary/apply-to-line.js';

export { cleanUp, type Passage } from './clean-up.js';
export { checkTidying, type TidyingFault } from './guards/check-tidying.js';
export { usableText } from './guards/model-output.js';
export { ReplacementTable, type Replaced, type Replacement } from './replacements.js';
export { countWords } from './words.js';

export { buildParakeet } from './graphs/build-graphs.js';
export { openParakeet } from './open-parakeet.js';

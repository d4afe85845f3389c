export { openParaformer } from './open-paraformer.js';

export { openSherpa } from './open-sherpa.js';

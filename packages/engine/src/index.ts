export * from './speech-engine.js';

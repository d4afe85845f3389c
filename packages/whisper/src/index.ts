export { openWhisper } from './open-whisper.js';
export { calibrateWindow, type Calibration, type WindowTrial } from './windows/calibrate-window.js';

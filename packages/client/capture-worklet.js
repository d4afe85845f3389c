// Runs on the browser's audio thread and hands mono samples to the page.
// It imports nothing, so that it can be served as it is under a strict content security policy.

const FRAME_SECONDS = 0.04;

class Capture extends AudioWorkletProcessor {
  frame = new Float32Array(Math.round(sampleRate * FRAME_SECONDS));
  length = 0;
  stopped = false;

  constructor() {
    super();
    this.port.onmessage = () => {
      this.stopped = true;
      this.post();
    };
  }

  process([[samples]]) {
    if (this.stopped) return false;
    for (const sample of samples ?? []) {
      this.frame[this.length++] = sample;
      if (this.length === this.frame.length) this.post();
    }
    return true;
  }

  post() {
    const samples = this.frame.slice(0, this.length);
    this.port.postMessage({ samples, last: this.stopped }, [samples.buffer]);
    this.length = 0;
  }
}

registerProcessor('saywire-capture', Capture);

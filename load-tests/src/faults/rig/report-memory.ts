// Loaded into each server ahead of its own code. On SIGUSR2 it collects all garbage, and prints its resident memory.
import { Session } from 'node:inspector';

process.on('SIGUSR2', () => {
  const session = new Session();
  session.connect();
  // Unlike `gc()`, this also shrinks the heap, whose spare room would hide what is added to it.
  session.post('HeapProfiler.collectGarbage', () => {
    // Not from inside the inspector's own call. Freed pages also go back to the system on another thread.
    setTimeout(() => {
      session.disconnect();
      console.log(`settled memory: ${process.memoryUsage.rss()} bytes`);
    }, 500);
  });
});

import { expect, it, onTestFinished } from 'vitest';
import { portableTreeUse, treeUse } from './process-tree.js';
import { Program } from './program.js';

const BUSY_CHILD = `
  globalThis.held = Buffer.alloc(200e6, 1);
  while (process.cpuUsage().user < 300_000);
  console.log('ready');
  process.on('disconnect', () => process.exit());`;

it("counts a grandchild's CPU time and memory", async () => {
  const parent = `require('node:child_process').spawn(process.execPath, ['-e', process.argv[1]], { stdio: [0, 1, 2, 'ipc'] })`;
  const program = new Program('The parent', [process.execPath, '-e', parent, BUSY_CHILD]);
  onTestFinished(() => program.stop());
  await program.until(async () => program.output.includes('ready'));
  for (const read of [treeUse, portableTreeUse]) {
    const { cpuSeconds, rssMb, pssMb } = await read(program.pid);
    expect(cpuSeconds).toBeGreaterThan(0.25);
    expect(pssMb ?? rssMb).toBeGreaterThan(200);
    expect(pssMb ?? rssMb).toBeLessThanOrEqual(rssMb);
  }
});

it('tells what a program said when it stops too early', async () => {
  const program = new Program('The server', [process.execPath, '-e', 'console.error("no model")']);
  await expect(program.until(async () => false)).rejects.toThrow('The server stopped. It said:\nno model');
});

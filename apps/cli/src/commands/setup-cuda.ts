import { jsonLine, terminal } from '@saywire/terminal';
import type { Command } from 'commander';

export function define(command: Command): void {
  command
    .description("Adds onnxruntime's CUDA libraries to this installation, so that --device cuda can work.")
    .option('--json', 'print the folder that holds them as JSON')
    .action(async ({ json }: { json?: boolean }) => {
      const { installCuda } = await import('@saywire/onnx');
      const folder = await installCuda();
      terminal.print(json ? jsonLine({ folder }) : `The CUDA libraries are in ${folder}\n`);
    });
}

import type { Command } from 'commander';

/** They become the control API's options of the same names. */
export const addTakeFlags = (command: Command): Command =>
  command
    .option('--mode <name>', 'raw, clean, light, rewrite, a template of yours, or another polish mode')
    .option('--pane <pane>', 'send the text to a terminal pane, such as tmux:%3, wezterm:4 or kitty:2');

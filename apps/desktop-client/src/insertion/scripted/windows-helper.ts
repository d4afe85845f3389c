import type { HelperProgram } from './helper.js';
import { WINDOWS_SOURCE } from './windows-source.js';

/** The source is too long for a command line, so it comes as the first line of input. */
const BOOTSTRAP = [
  "$ErrorActionPreference = 'Stop'",
  '$source = [Text.Encoding]::UTF8.GetString([Convert]::FromBase64String([Console]::In.ReadLine()))',
  'Add-Type -TypeDefinition $source -ReferencedAssemblies System.Core,System.Drawing,System.Windows.Forms,System.Web.Extensions,UIAutomationClient,UIAutomationTypes,WindowsBase',
  '[Saywire]::Serve()',
].join('; ');

export const WINDOWS_HELPER: HelperProgram = {
  program: 'powershell.exe',
  args: ['-NoLogo', '-NoProfile', '-NonInteractive', '-Sta', '-InputFormat', 'None', '-Command', BOOTSTRAP],
  firstLine: Buffer.from(WINDOWS_SOURCE).toString('base64'),
};

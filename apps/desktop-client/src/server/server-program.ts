/** Reads and changes settings.toml, whose schema only the server's program knows. */
export interface ServerSetUp {
  describe(): Promise<{
    /** @deprecated Not read: the client finds `client.server` in settings.toml itself. */
    namedServer?: string;
    cloudProviders: { name: string; enabled: boolean }[];
    hasLlm: boolean;
  }>;
  /** Asks for the key on a terminal, if it is missing. */
  addCloudProvider(name: string, options: { keyStdin?: boolean }): Promise<void>;
  /** The most suitable first. Undefined if no Ollama answers. */
  ollamaModels(url?: string): Promise<string[] | undefined>;
  useOllama(choice: { url?: string; model?: string }): Promise<void>;
}

/** The client holds no server. A program that has both hands it this. */
export interface ServerProgram {
  /** A script that takes `serve` and its flags. */
  mainFile: string;
  loadSetUp(): Promise<ServerSetUp>;
}

export const NO_SERVER_PROGRAM =
  'This is the desktop client alone, which cannot start a server. To run one here, install the full "saywire" ' +
  'package in place of "saywire-desktop". To use your team\'s, run "saywire switch-mode hosted ADDRESS".';

let provided: ServerProgram | undefined;

export function provideServer(program: ServerProgram | undefined): void {
  provided = program;
}

export const serverProgram = (): ServerProgram | undefined => provided;

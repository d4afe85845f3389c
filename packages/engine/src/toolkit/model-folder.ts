import { readdir } from 'node:fs/promises';
import { basename, join } from 'node:path';
import { SaywireError } from '@saywire/protocol';

type Precision = 'int8' | 'fp16' | 'fp32';

export function precisionOf(path: string): Precision {
  if (/int8|quant/i.test(basename(path))) return 'int8';
  return /fp16/i.test(basename(path)) ? 'fp16' : 'fp32';
}

const PREFERENCES: Record<'int8' | 'float', Precision[]> = {
  int8: ['int8', 'fp32', 'fp16'],
  float: ['fp32', 'fp16', 'int8'],
};

/** A model's files, found by how their published names begin: `encoder` finds `encoder-epoch-99.int8.onnx`. */
export class ModelFolder {
  private constructor(
    readonly path: string,
    readonly names: readonly string[],
  ) {}

  /** A folder that does not exist has no files. */
  static async open(path: string): Promise<ModelFolder> {
    const names = await readdir(path).catch((error: NodeJS.ErrnoException) => {
      if (error.code === 'ENOENT' || error.code === 'ENOTDIR') return [];
      throw new SaywireError('bad_model', `${path} cannot be read (${error.code}). Check its permissions.`);
    });
    return new ModelFolder(path, names.filter((name) => !name.startsWith('.')).sort());
  }

  /** An empty stem finds any graph. */
  findGraph(stem: string, prefer: keyof typeof PREFERENCES = 'int8'): string | undefined {
    const pattern = new RegExp(`^${stem ? `${stem}([-_.].*)?` : '.*'}\\.(onnx|ort)$`, 'i');
    const rank = (name: string): number => PREFERENCES[prefer].indexOf(precisionOf(name));
    const [best] = this.names.filter((name) => pattern.test(name)).sort((a, b) => rank(a) - rank(b));
    return best && join(this.path, best);
  }

  graph(stem: string, prefer?: keyof typeof PREFERENCES): string {
    return this.findGraph(stem, prefer) ?? this.missing(`${stem || 'model'}.onnx`);
  }

  file(name: string): string {
    return this.names.includes(name) ? join(this.path, name) : this.missing(name);
  }

  private missing(name: string): never {
    throw new SaywireError('bad_model', `${this.path} has no ${name}. Add it, or pull the model again.`);
  }
}

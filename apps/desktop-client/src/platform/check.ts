/** One thing that `saywire doctor` has tried. */
export interface Check {
  name: string;
  ok: boolean;
  /** False for what dictation can do without. */
  required: boolean;
  detail: string;
  fix?: string;
}

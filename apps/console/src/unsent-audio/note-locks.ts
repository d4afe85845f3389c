// A tab holds a lock for as long as it records a note. Tabs of earlier versions use the same name for it.
export const lockOf = (id: string): string => `saywire.recording.${id}`;

/** Tells the notes that some tab is still recording. A tab that dies lets go, and what it saved is then sent. */
export async function whichAreOpen(): Promise<(id: string) => boolean> {
  const { held = [] } = await navigator.locks.query();
  return (id) => held.some(({ name }) => name === lockOf(id));
}

export const whenClosed = (id: string): Promise<void> => navigator.locks.request(lockOf(id), () => {});

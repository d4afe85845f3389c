/** The lines of a reply's body as they arrive, without the empty ones. */
export async function* textLines(response: Response): AsyncGenerator<string> {
  if (!response.body) return;
  // Safari cannot iterate a stream.
  const reader = response.body.pipeThrough(new TextDecoderStream()).getReader();
  let unfinished = '';
  try {
    for (let read = await reader.read(); !read.done; read = await reader.read()) {
      const parts = read.value.split('\n');
      parts[0] = unfinished + parts[0];
      unfinished = parts.pop()!;
      yield* parts.filter((part) => part.trim());
    }
  } finally {
    reader.cancel().catch(() => {});
  }
}

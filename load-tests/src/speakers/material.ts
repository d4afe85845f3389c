import { assembleConversation, type Conversation } from '@saywire/measure';
import { clipsByReader, corpus } from '@saywire/testkit/corpus';

/** Readers in manifest order from `first`, so that each size of conversation has other people. */
export async function conversationOf(people: number, seconds: number, first = 0): Promise<Conversation> {
  const all = [...new Set(corpus('librispeech-clean').map(({ speaker }) => String(speaker)))];
  const readers = Array.from({ length: people }, (_, index) => all[(first + index) % all.length]!);
  return assembleConversation(await clipsByReader(readers), { seconds, seed: people });
}

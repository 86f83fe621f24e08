/** Returns a function that sets the note on one topic. A new text replaces the previous one on that topic. */
export type NoteByTopic = (topic: string) => (text: string) => void;

/** Combines a search's notes on several topics into the one note that the picker shows. */
export function combineNotes(show: (text: string) => void): NoteByTopic {
  const textByTopic = new Map<string, string>();
  return (topic) => (text) => show([...textByTopic.set(topic, text).values()].filter(Boolean).join(' '));
}

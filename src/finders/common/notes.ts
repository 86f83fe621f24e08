/** Gives a way to speak on a topic. What is said replaces what was last said on it. */
export type NoteByTopic = (topic: string) => (text: string) => void;

/** Gathers the several things that a search has to say into its one note. */
export function combineNotes(show: (text: string) => void): NoteByTopic {
  const said = new Map<string, string>();
  return (topic) => (text) => show([...said.set(topic, text).values()].filter(Boolean).join(' '));
}

/** Thrown where there are no rows for a plain reason. The picker shows it in their place, and not as an error. */
export class Empty extends Error {}

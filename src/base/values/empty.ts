/**
 * Explains why there are no rows when nothing has failed. The picker shows the message in place of the rows, and not as
 * an error.
 */
export class Empty extends Error {}

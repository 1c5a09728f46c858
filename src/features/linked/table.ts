/** Features that follow another part. Each has a tool and a script step of its own. */
export const LINKED = {}

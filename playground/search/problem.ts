export interface Place {
  readonly field: 'pattern' | 'flags' | 'rules' | 'template';
  readonly offset: number;
}

/** What went wrong, in the page's terms. It has a place if something that was typed is to blame. */
export interface Problem {
  readonly message: string;
  readonly place?: Place;
}

export type Outcome<Result> = { readonly result: Result } | { readonly problem: Problem };

/** An error that is worded for the page already. */
export class ProblemError extends Error {
  constructor(
    message: string,
    readonly place?: Place,
  ) {
    super(message);
  }
}

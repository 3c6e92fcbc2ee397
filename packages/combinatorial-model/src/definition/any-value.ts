/** Any value. Under this bound, TypeScript infers an array literal as one that a function may change. */
export type AnyValue = NonNullable<unknown> | null | undefined | AnyValue[] | { readonly [key: string]: AnyValue };

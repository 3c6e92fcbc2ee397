import { sharedMap } from "../variable/copies.js";
import { showValue } from "../variable/field-type.js";
import { unknownName } from "../variable/suggestion.js";

const PURPOSES = [
  "LENGTH",
  "COUNT",
  "PADDING",
  "CONSTANT",
  "SIGNATURE",
  "CIPHERTEXT",
  "MAC",
  "KEY_MATERIAL",
  "CERTIFICATE",
  "PLAINTEXT",
  "RANDOM",
  "IDENTIFIER",
  "TIMESTAMP",
  "UNSPECIFIED",
] as const;
const ENCODINGS = [
  "ASN1_DER",
  "ASN1_BER",
  "PKCS1",
  "PKCS8",
  "X509",
  "PEM",
  "BASE64",
  "HEX_STRING",
  "BINARY",
  "UTF8",
  "UNSIGNED_BIG_ENDIAN",
  "UNSIGNED_LITTLE_ENDIAN",
  "SIGNED_BIG_ENDIAN",
  "SIGNED_LITTLE_ENDIAN",
  "JSON",
  "XML",
  "UNSPECIFIED",
] as const;

/** What a field is for, so that a test can choose fields by it. It is never enforced: tests are there to break it. */
export interface ModifiableVariableProperty {
  readonly purpose?: (typeof PURPOSES)[number];
  readonly encoding?: (typeof ENCODINGS)[number];
  readonly minLength?: number;
  readonly maxLength?: number;
}

/** By the prototype of a class, or by a single holder. */
const declared = sharedMap<object, Map<string, ModifiableVariableProperty>>("properties");

/** Describes fields of all the instances of a class and its subclasses, or of one object. */
export function declareProperties<Holder extends object>(
  target: (abstract new (...args: never) => Holder) | Holder,
  properties: { readonly [Field in keyof NoInfer<Holder>]?: ModifiableVariableProperty },
): void {
  const owner: object = typeof target === "function" ? target.prototype : target;
  const fields = declared.get(owner) ?? new Map();
  for (const [field, property] of Object.entries<ModifiableVariableProperty | undefined>(properties)) {
    for (const [key, value] of Object.entries(property ?? {})) {
      const fault = faultOf(key, value);
      if (fault) throw new RangeError(`${field}: ${fault}`);
    }
    if (property?.minLength !== undefined && property.minLength > (property.maxLength ?? property.minLength)) {
      throw new RangeError(`${field}: minLength may not be above maxLength`);
    }
    fields.set(field, Object.freeze({ ...property }));
  }
  declared.set(owner, fields);
}

export function propertyOf(holder: object, field: string): ModifiableVariableProperty | undefined {
  for (let owner: object | null = holder; owner; owner = Object.getPrototypeOf(owner)) {
    const property = declared.get(owner)?.get(field);
    if (property) return property;
  }
  return undefined;
}

function faultOf(key: string, value: unknown): string | undefined {
  if (key === "minLength" || key === "maxLength") {
    return Number.isInteger(value) && Number(value) >= 0
      ? undefined
      : `${key} must be a whole number of at least 0, but is ${showValue(value)}`;
  }
  if (key !== "purpose" && key !== "encoding")
    return unknownName("key", key, ["purpose", "encoding", "minLength", "maxLength"]);
  const names: readonly string[] = key === "purpose" ? PURPOSES : ENCODINGS;
  return names.includes(value as string) ? undefined : unknownName(key, String(value), names);
}

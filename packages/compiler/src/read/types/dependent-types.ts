// Finds two parameters where the value of one decides the type of the other:
//
//   function set<K extends keyof Config>(key: K, value: Config[K]) {}
import { type Checker, type Signature, type Symbol, SymbolFlags, type Type } from 'typescript/sync';
import type { Reader } from '../context/reader.js';
import { isClassInstance, isScalarType } from '../context/type-queries.js';

/** How deep the search goes into objects and lists. */
const MAX_DEPTH = 3;

function getConstituents(type: Type): readonly Type[] {
  return type.isUnionType() || type.isIntersectionType() ? type.getTypes() : [type];
}

function isDataProperty({ flags }: Symbol): boolean {
  return !(flags & SymbolFlags.Method);
}

/**
 * The type parameter that selects among different types: the `K` in `Config[K]` or `K extends …`.
 */
function findSelector(type: Type, checker: Checker): Type | undefined {
  if (type.isConditionalType()) {
    const checked = type.getCheckType();
    return isScalarType(checker.getBaseConstraintOfType(checked) ?? checked) ? checked : undefined;
  }
  if (!type.isIndexedAccessType()) return undefined;
  const [object, index] = [type.getObjectType(), type.getIndexType()];
  if (!index.isTypeParameter()) return findSelector(object, checker);
  const source = checker.getBaseConstraintOfType(object) ?? object;
  const cases = getConstituents(checker.getBaseConstraintOfType(index) ?? index).map((key) => {
    const property = key.isLiteralType() ? source.getProperty(String(key.value)) : undefined;
    return property && checker.getTypeOfSymbol(property);
  });
  const [first] = cases;
  const isSameAsFirst = (each: Type | undefined): boolean =>
    !each ||
    !first ||
    (checker.isTypeAssignableTo(each, first) && checker.isTypeAssignableTo(first, each));
  return cases.every(isSameAsFirst) ? undefined : index;
}

/** The names of two parameters or properties, of which the first decides the type of the second. */
export function findDependentPair(
  signature: Signature,
  reader: Reader,
): [string, string] | undefined {
  if (!signature.typeParameters?.length) return undefined;
  const { checker } = reader;
  const uses: { name: string; id: number | undefined; isDependent: boolean }[] = [];
  const visit = (whole: Type, name: string, depth: number): void => {
    for (const type of depth > MAX_DEPTH ? [] : getConstituents(whole)) {
      const selector = findSelector(type, checker);
      if (selector ?? type.isTypeParameter())
        uses.push({ name, id: (selector ?? type).getSymbol()?.id, isDependent: !!selector });
      else if (type.isTypeReference() && (checker.isArrayType(type) || type.isTupleType()))
        checker
          .getTypeArguments(type)
          .forEach((each, index) => visit(each, index ? `${name}[${index}]` : name, depth + 1));
      else if (type.isObjectType() && !isClassInstance(type.getSymbol(), reader))
        for (const property of type.getProperties().filter(isDataProperty))
          visit(checker.getTypeOfSymbol(property), property.name, depth + 1);
    }
  };
  for (const parameter of signature.getParameters())
    visit(checker.getTypeOfSymbol(parameter), parameter.name, 0);
  for (const dependent of uses.filter(({ isDependent }) => isDependent)) {
    const other = uses.find(
      ({ id, name }) => id !== undefined && id === dependent.id && name !== dependent.name,
    );
    if (other) return [other.name, dependent.name];
  }
  return undefined;
}

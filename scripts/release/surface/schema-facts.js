/**
 * The fields of a JSON Schema as paths, such as `lines[].text`, and the values of its enums, such as `state=ready`.
 * A mark adds a second promise: `?` that a caller may leave the field out, `!` that a reply always has it.
 */
export function schemaFacts(schema, direction, document = schema) {
  function walk(node, path, references) {
    if (typeof node !== 'object' || node === null) return [];
    if (node.$ref) {
      if (references.includes(node.$ref)) return [];
      const keys = node.$ref.split('/').slice(1);
      const target = [document, schema]
        .map((root) => keys.reduce((at, key) => at?.[key], root))
        .find(Boolean);
      return walk(target, path, [...references, node.$ref]);
    }
    const inner = (child, childPath) => walk(child, childPath, references);
    const fields = Object.entries(node.properties ?? {}).flatMap(([name, child]) => {
      const field = path ? `${path}.${name}` : name;
      const isRequired = node.required?.includes(name);
      const mark = direction === 'input' ? (isRequired ? '' : '?') : isRequired ? '!' : '';
      return [field + mark, ...inner(child, field)];
    });
    return [
      ...fields,
      ...(node.enum ?? ('const' in node ? [node.const] : [])).map((value) => `${path}=${value}`),
      ...[node.anyOf, node.oneOf, node.allOf].flat().flatMap((choice) => inner(choice, path)),
      ...inner(node.items, `${path}[]`),
      ...inner(node.additionalProperties, `${path}.*`),
    ];
  }
  return [...new Set(walk(schema, '', []))];
}

/** The facts of each message in a union, by its `type`. */
export function messageFacts(label, union, direction, document = union) {
  const facts = {};
  for (const message of union.oneOf ?? union.anyOf) {
    const own = schemaFacts(message, direction, document);
    for (const type of own.filter((fact) => fact.startsWith('type=')))
      (facts[`${label} ${type.slice('type='.length)}`] ??= []).push(...own);
  }
  return facts;
}

/** The facts of each operation in an OpenAPI document, by method and path. */
export function routeFacts(document) {
  const content = (label, types = {}, direction) =>
    Object.entries(types).flatMap(([type, { schema }]) => [
      `${label} ${type}`,
      ...schemaFacts(schema, direction, document).map((fact) => `${label} ${fact}`),
    ]);
  const operationFacts = ({ operationId, security = [], parameters = [], requestBody, responses }) => [
    `id ${operationId}`,
    ...security.flatMap(Object.entries).map(([scheme, scopes]) => [scheme, ...scopes].join(' ')),
    ...(security.length === 0 ? ['public'] : []),
    ...parameters.flatMap(({ name, in: place, required, schema }) =>
      schemaFacts(
        { properties: { [name]: schema }, required: required ? [name] : [] },
        'input',
        document,
      ).map((fact) => `${place} ${fact}`),
    ),
    ...content('body', requestBody?.content, 'input'),
    ...Object.entries(responses)
      .filter(([status]) => status !== 'default')
      .flatMap(([status, reply]) => [status, ...content(status, reply.content, 'output')]),
  ];
  const routes = Object.entries(document.paths).flatMap(([path, methods]) =>
    Object.entries(methods).map(([method, operation]) => [
      `${method.toUpperCase()} ${path}`,
      [...new Set(operationFacts(operation))],
    ]),
  );
  return {
    ...Object.fromEntries(routes),
    error: schemaFacts(document.components.schemas.Error, 'output', document),
  };
}

// An ESLint rule that lets each folder of an app import only the folders that are listed before it.
// It resolves paths, which `no-restricted-imports` does not: `../audio/` can be a neighbour at any depth.
import { dirname, relative, resolve, sep } from 'node:path';

export const folderOrderRule = {
  meta: { schema: [{ type: 'string' }, { type: 'array' }] },
  create(context) {
    const [root, order] = context.options;
    /** Undefined for a file at the top, or outside. */
    function folderOf(path) {
      const [folder, ...rest] = relative(root, path).split(sep);
      return rest.length > 0 && folder !== '..' ? folder : undefined;
    }
    const own = folderOf(context.filename);
    if (own === undefined) return {};
    if (!order.includes(own)) {
      const message = `Give ${own}/ its place in folderOrder, in eslint.config.js.`;
      return { Program: (node) => context.report({ node, message }) };
    }
    function check({ source }) {
      if (!source?.value?.startsWith('.')) return;
      const other = folderOf(resolve(dirname(context.filename), source.value));
      if (order.indexOf(other) <= order.indexOf(own)) return;
      const message = `${own}/ comes before ${other}/, and may not import it. Move what they share down, or pass it in.`;
      context.report({ node: source, message });
    }
    return {
      ImportDeclaration: check,
      ImportExpression: check,
      ExportAllDeclaration: check,
      ExportNamedDeclaration: check,
    };
  },
};

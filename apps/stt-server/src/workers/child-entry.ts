/** A child's built entry file. The path holds whether this module runs from src/ or from dist/. */
export const childEntry = (path: string): URL => new URL(`../../dist/${path}.js`, import.meta.url);

import { join } from 'node:path';
import js from '@eslint/js';
import tseslint from 'typescript-eslint';
import { folderOrderRule } from './scripts/lint/folder-order.js';

/** Which of our packages each folder's source may import. Apps meet only over the wire, and in the CLI. */
const allowedImports = {
  'packages/protocol': [],
  'packages/client': ['protocol'],
  'packages/system': ['protocol'],
  'packages/settings': ['protocol', 'system'],
  'packages/terminal': ['protocol', 'client', 'system', 'settings'],
  'packages/audio': ['protocol', 'system'],
  'packages/serving': ['protocol', 'audio'],
  'packages/hub': ['protocol', 'system'],
  'packages/onnx': ['protocol'],
  'packages/cleanup': ['protocol'],
  'packages/engine': ['protocol'],
  'packages/fbank': ['protocol'],
  'packages/speakers': ['protocol', 'onnx', 'fbank'],
  'packages/graphs': ['protocol', 'system', 'onnx'],
  'packages/whisper': ['protocol', 'system', 'onnx', 'graphs', 'engine'],
  'packages/parakeet': ['protocol', 'onnx', 'graphs', 'engine'],
  'packages/paraformer': ['protocol', 'onnx', 'engine', 'fbank'],
  'packages/sherpa': ['protocol', 'system', 'engine', 'fbank'],
  'packages/measure': ['protocol', 'system', 'client', 'audio'],
  'apps/stt-server': [
    'protocol',
    'serving',
    'system',
    'audio',
    'hub',
    'onnx',
    'engine',
    'whisper',
    'parakeet',
    'speakers',
    'sherpa',
    'cleanup',
  ],
  'apps/gateway': ['protocol', 'serving', 'system', 'audio', 'client', 'cleanup'],
  'packages/ui': ['protocol'],
  'apps/console': ['protocol', 'client', 'ui'],
  'apps/desktop-client': ['protocol', 'client', 'system', 'settings', 'audio', 'terminal', 'ui'],
};

/**
 * Within an app, each folder may import only the folders before it. Files at the top of `src` put them together,
 * and may import any.
 */
const folderOrder = {
  'apps/desktop-client': [
    'platform',
    'state-machine',
    'trigger',
    'capture',
    'insertion',
    'server',
    'history',
    'logs',
    'dictation',
    'voice-control',
    'settings',
    'control',
    'core',
    'terminal',
    'shell',
    'panel',
    'service',
    'setup',
    'doctor',
    'commands',
    'program',
    'electron',
    'pages',
  ],
  'apps/gateway': [
    'storage',
    'http',
    'accounts',
    'backends',
    'quotas',
    'dictionary',
    'polish',
    'voices',
    'monitoring',
    'speech',
    'recordings',
    'jobs',
    'notes',
    'meetings',
    'compatible',
    'voice-control',
    'my-data',
    'backup',
  ],
};

const importDirection = Object.entries(allowedImports).map(([folder, allowed]) => ({
  files: [`${folder}/src/**`],
  ignores: ['**/*.test.*'],
  rules: {
    'no-restricted-imports': [
      'error',
      {
        patterns: [
          {
            regex: `^@saywire/(?!(${allowed.join('|')})(/|$))`,
            message: `${folder} may import only: ${allowed.join(', ') || 'nothing of ours'}. See docs/design/architecture.md.`,
          },
          { regex: '^(\\.\\./)+([^./][^/]*/)+src/', message: 'Import another package by its name.' },
        ],
      },
    ],
  },
}));

const onlyTheSdk = {
  files: ['{apps/{cli,console,desktop-client},packages/{terminal,ui}}/src/**'],
  ignores: ['**/*.test.*'],
  rules: {
    'no-restricted-syntax': [
      'error',
      {
        selector:
          'CallExpression[callee.property.name="request"][arguments.0.value=/^(GET|POST|PUT|PATCH|DELETE)$/]',
        message: 'Use the declared route: client.call(api.FEATURE.NAME, { params, query, body }).',
      },
    ],
  },
};

const typedRules = {
  files: ['{apps,packages}/*/src/**/*.{ts,tsx}', 'load-tests/src/**/*.ts'],
  ignores: ['**/*.test.*'],
  extends: [tseslint.configs.recommendedTypeCheckedOnly],
  languageOptions: { parserOptions: { project: './tsconfig.json', tsconfigRootDir: import.meta.dirname } },
  rules: {
    // `void` hides a promise from the rule, but its rejection would still end the process.
    '@typescript-eslint/no-floating-promises': ['error', { ignoreVoid: false }],
    // Passing on what was caught is fine.
    '@typescript-eslint/prefer-promise-reject-errors': ['error', { allowThrowingUnknown: true }],
    // A function is often async only to suit an interface, or so that what it throws becomes a rejection.
    '@typescript-eslint/require-await': 'off',
    // It takes every callback that an interface declares in method form for a method that needs `this`.
    '@typescript-eslint/unbound-method': 'off',
  },
};

/** `npm run test:quick` runs every test that is outside the folders named test. */
const quickTests = {
  files: ['**/*.test.{ts,tsx}'],
  ignores: ['**/test/**'],
  rules: {
    'no-restricted-imports': [
      'error',
      {
        patterns: [
          {
            regex: 'testkit',
            importNamePattern: '^(start(?!Relay)|spawn|needs(?!Corpus)|test(Model|Parakeet)|steadyVoice)',
            message: "A test that needs a model, a service or a display belongs in its package's test/.",
          },
        ],
      },
    ],
  },
};

export default tseslint.config(
  { ignores: ['**/dist/', '.tools/'] },
  js.configs.recommended,
  tseslint.configs.strict,
  {
    rules: {
      'no-undef': 'off',
      // Indexing a typed array inside its bounds is the common case in numeric code.
      '@typescript-eslint/no-non-null-assertion': 'off',
      '@typescript-eslint/no-unused-vars': ['error', { argsIgnorePattern: '^_', ignoreRestSiblings: true }],
      eqeqeq: 'error',
    },
  },
  {
    files: ['**/src/**/*.{ts,tsx}'],
    ignores: ['**/*.test.*'],
    rules: { '@typescript-eslint/explicit-module-boundary-types': 'error' },
  },
  typedRules,
  onlyTheSdk,
  importDirection,
  quickTests,
  { plugins: { saywire: { rules: { 'folder-order': folderOrderRule } } } },
  Object.entries(folderOrder).map(([app, order]) => ({
    files: [`${app}/src/**`],
    ignores: ['**/*.test.*'],
    rules: { 'saywire/folder-order': ['error', join(import.meta.dirname, app, 'src'), order] },
  })),
);

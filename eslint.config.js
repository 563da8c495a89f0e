import javascript from '@eslint/js';
import typescript from 'typescript-eslint';

const wideText = 'Core strings hold one byte a char: wrap this text in encodeUtf8().';

export default typescript.config(
  { ignores: ['dist'] },
  javascript.configs.recommended,
  typescript.configs.recommended,
  {
    languageOptions: { globals: { process: 'readonly', console: 'readonly' } },
    rules: {
      eqeqeq: 'error',
      // Control characters are ordinary data in an editor.
      'no-control-regex': 'off',
      // A command that needs no further key still has the type of a mode.
      'require-yield': 'off',
      '@typescript-eslint/no-unused-vars': ['error', { argsIgnorePattern: '^_' }],
    },
  },
  {
    files: ['{bin,protocol,api,clients,server}/**/*.ts'],
    rules: { '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }] },
  },
  {
    files: ['{api,server}/**/*.ts'],
    rules: {
      'no-console': 'error',
      'no-restricted-syntax': [
        'error',
        {
          selector: ":not(CallExpression[callee.name='encodeUtf8']) > Literal[value=/[\\u0100-\\uffff]/]:not([regex])",
          message: wideText,
        },
      ],
    },
  },
);

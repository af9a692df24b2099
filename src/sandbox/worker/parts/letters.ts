export * from '../../../inspect/letters.ts';

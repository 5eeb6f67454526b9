// Stands for Node on another system: driver IMAGE PLAN LENGTH THREADS RUNTIME KERNEL...
// It puts the image of the memory at a fixed address, runs the plan that lies PLAN bytes into it, and writes it back.
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#ifdef _WIN32
#include <windows.h>
#define find(library, name) (void *)GetProcAddress(LoadLibraryA(library), name)
#define reserve(address, bytes) VirtualAlloc(address, bytes, MEM_RESERVE | MEM_COMMIT, PAGE_READWRITE)
#else
#include <dlfcn.h>
#include <sys/mman.h>
#define find(library, name) dlsym(dlopen(library, RTLD_NOW), name)
#define reserve(address, bytes) mmap(address, bytes, PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0)
#endif

int main(int count, char **words) {
  char *memory = reserve((void *)BASE, BYTES);
  FILE *image = fopen(words[1], "r+b");
  if (memory != (char *)BASE || !image) return 2;
  size_t bytes = fread(memory, 1, BYTES, image);
  int64_t *plan = (int64_t *)(memory + atoi(words[2]));
  int length = atoi(words[3]), threads = atoi(words[4]);
  // The word -2 - k stands for the address of kernel k.
  for (int k = 0; k < length; k++) {
    if (plan[k] < -1) plan[k] = ((int64_t(*)(void))find(words[4 - plan[k]], "entry"))();
  }
  if (((int (*)(int64_t *, int, int))find(words[5], "run_plan"))(plan, length, threads) != threads) return 3;
  rewind(image);
  return fwrite(memory, 1, bytes, image) != bytes || fclose(image);
}

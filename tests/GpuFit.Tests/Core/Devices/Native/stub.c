// Stands for the libcuda.so that a CUDA toolkit installs for linking. It has the driver's soname, and fails every call.
enum { STUB_LIBRARY = 34 };

int cuInit(void) { return STUB_LIBRARY; }

int cuDriverGetVersion(void) { return STUB_LIBRARY; }

// Stands for libOpenCL.so, with Oclgrind behind it. Oclgrind runs OpenCL C 2.0 but does not say so, and the tool would refuse it.
#include <dlfcn.h>
#include <string.h>

enum { DEVICE_VERSION = 0x102f, DEVICE_OPENCL_C_VERSION = 0x103d };

int clGetDeviceInfo(void *device, unsigned what, size_t room, void *value, size_t *size) {
  const char *text = what == DEVICE_VERSION ? "OpenCL 2.0 " : what == DEVICE_OPENCL_C_VERSION ? "OpenCL C 2.0 " : NULL;
  if (!text) {
    typeof(clGetDeviceInfo) *oclgrind = dlsym(RTLD_NEXT, "clGetDeviceInfo");
    return oclgrind(device, what, room, value, size);
  }
  if (value)
    strncpy(value, text, room);
  if (size)
    *size = strlen(text) + 1;
  return 0;
}

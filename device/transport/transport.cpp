#include "device/transport/transport.h"

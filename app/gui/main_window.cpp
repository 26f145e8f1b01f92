#include "widgets/document/workbench.h"
